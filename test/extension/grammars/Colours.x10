// SYNTAX TEST "source.x10"
   import x10.util.*;
//        ^^^^^^^^^^ entity.name.namespace.x10
   /** @param n how many */ @Inline def count(n:Long) {
//     ^^^^^^ keyword.other.documentation.x10
//                          ^^^^^^^ storage.type.annotation.x10
//                                      ^^^^^ entity.name.function.x10
//                                              ^^^^ support.type.x10
   finish for (i in 0n..9n) at (here) async new Tally('"');
// ^^^^^^ keyword.control.parallel.x10
//                  ^^ constant.numeric.x10
//                    ^^ keyword.operator.x10
//                              ^^^^ variable.language.x10
//                                              ^^^^^ entity.name.type.x10
//                                                    ^^^ string.quoted.single.x10
   Console.OUT.printf("%5.2f at\n", 0xFFul);
//                     ^^^^^ constant.other.placeholder.x10
//                           ^^ - keyword.control.parallel.x10
//                                  ^^^^^^ constant.numeric.x10
