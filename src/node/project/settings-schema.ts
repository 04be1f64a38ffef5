import * as v from 'valibot';

/** The shape of `desugar.yaml`. `rules/desugar.schema.json` is generated from it. */
export function settingsSchema() {
  const texts = (description: string) => v.optional(v.pipe(v.array(v.string()), v.description(description)));
  const module = v.strictObject({
    name: v.pipe(v.string(), v.description('A new module, or one that `desugar project` lists.')),
    sources: texts('Folders and files. Without them, the other keys amend the module that has this name.'),
    scala: v.optional(
      v.pipe(
        v.string(),
        v.regex(/^[23](\.\d+){0,2}(-[\w.-]+)?$/, 'must be a Scala version, such as 2.12, 2.13.18 or 3.3'),
        v.description('The Scala version.'),
      ),
    ),
    platform: v.optional(v.picklist(['jvm', 'js', 'native'])),
    scalacOptions: texts("The compiler's options, such as -Xsource:3."),
    dependsOn: texts('The ids of the modules that it sees.'),
    dependencies: texts('Libraries to look for in the local caches, as group:name:version or group::name:version.'),
    classpath: texts('Jars and class folders. `dir/*` stands for the jars in `dir`.'),
  });
  return v.strictObject({
    version: v.optional(
      v.pipe(
        v.literal(1, 'must be 1, without quotes; a newer file needs a newer desugar'),
        v.description('The version of this format.'),
      ),
    ),
    exclude: texts('Globs of the files and folders that are not reported on.'),
    rules: texts('Rule files to add.'),
    enable: texts('Ids of rules and warnings to switch on.'),
    disable: texts('Ids of rules and warnings to switch off.'),
    standard: v.optional(v.pipe(v.boolean(), v.description('Switches the proposals off.'))),
    modules: v.optional(v.pipe(v.array(module), v.description('Overrules what is found in the build.'))),
  });
}

export type RawSettings = v.InferOutput<ReturnType<typeof settingsSchema>>;
export type RawModule = NonNullable<RawSettings['modules']>[number];
