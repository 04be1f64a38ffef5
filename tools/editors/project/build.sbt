ThisBuild / scalaVersion := "2.13.18"

lazy val core = project
lazy val app = project.dependsOn(core)
