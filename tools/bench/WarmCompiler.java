import java.util.Arrays;

/** Runs a Scala compiler several times in one JVM, and prints the milliseconds of each run: MAIN_CLASS RUNS ARGUMENT... */
public class WarmCompiler {
  public static void main(String[] args) throws Exception {
    var process = Class.forName(args[0]).getMethod("process", String[].class);
    Object arguments = Arrays.copyOfRange(args, 2, args.length);
    for (int run = Integer.parseInt(args[1]); run > 0; run--) {
      long start = System.nanoTime();
      Object result = process.invoke(null, arguments);
      long end = System.nanoTime();
      // Scala 2 tells whether it succeeded, and Scala 3 gives its reporter.
      boolean failed =
          result instanceof Boolean ? !(Boolean) result : (Boolean) result.getClass().getMethod("hasErrors").invoke(result);
      if (failed) System.exit(1);
      System.out.println((end - start) / 1_000_000);
    }
    System.exit(0);
  }
}
