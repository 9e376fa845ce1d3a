// SYNTAX TEST "source.chapel"
   /* outer /* inner */ still */ var x = 1..10;
//                      ^^^^^ comment.block.chapel
//                               ^^^ storage.type.chapel
//                                       ^ constant.numeric.chapel
//                                        ^^ keyword.operator.chapel
//                                          ^^ constant.numeric.chapel
   proc ref Grid.fill(value: real) throws {
//      ^^^ storage.modifier.chapel
//          ^^^^ entity.name.type.chapel
//               ^^^^ entity.name.function.chapel
//                           ^^^^ support.type.chapel
   coforall loc in Locales do on loc {
// ^^^^^^^^ keyword.control.parallel.chapel
//                 ^^^^^^^ variable.language.chapel
   try! writef("%8.2dr \" on\n", 2.5e-3i, b'x');
// ^^^^ keyword.control.chapel
//              ^^^^^^ constant.other.placeholder.chapel
//                     ^^ constant.character.escape.chapel
//                        ^^ - keyword.control.parallel.chapel
//                               ^^^^^^^ constant.numeric.chapel
//                                        ^^^^ string.quoted.single.chapel
   const raw = """a " \n
   b""", open = "unfinished
// ^^^^ string.quoted.triple.chapel
   record point {}
//        ^^^^^ entity.name.type.chapel
// ^^^^^^ - string.quoted.double.chapel
