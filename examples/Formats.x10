/** What the format check must and must not report in X10. */
public class Formats {
    public static def main(Rail[String]) {
        val count = 3;
        val mean = 2.5;
        Console.OUT.printf("%d items, mean %.2f, 100%% %s\n", count, mean, "done");
        Console.OUT.printf("%d of %d\n", count);
        Console.OUT.printf("%d\n", mean);
        Console.OUT.printf("%f\n", count);
        Console.OUT.printf("%q\n", count);
        Console.OUT.printf("%ld\n", count);
        Console.OUT.println(String.format("%s and %s", ["one" as Any]));
    }
}
