import x10.array.*;
import x10.util.*;

/** Each activity works in one part of the library for some turns. The order of the marks shows where each turn ended. */
public class Collections {
    public static def main(Rail[String]) {
        val marks = new StringBuilder();
        val last = new Cell[String]("");
        val mark = (name:String) => { atomic marks.add(name); last() = name; };
        finish {
            async for (1..8) {
                val items = new ArrayList[Long]();
                for (i in 1..700) items.add(i * 7919 % 1009);
                items.sort();
                mark("l");
            }
            async for (1..8) {
                val counts = new HashMap[String,Long]();
                for (i in 1..2500) counts.put("" + i % 97, counts.getOrElse("" + i % 97, 0) + 1);
                mark("m");
            }
            async for (round in 1..8) {
                val random = new Random(round);
                val keys = new Rail[Long](600, (Long) => random.nextLong(1000));
                RailUtils.sort(keys);
                Rail.copy(keys, new Rail[Long](600));
                val grid = new Array_2[Long](30, 30, (i:Long, j:Long) => i * j);
                grid.reduce((a:Long, b:Long) => a + b, 0);
                mark("s");
            }
        }
        Console.OUT.println(marks + " " + last());
    }
}
