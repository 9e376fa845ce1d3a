import { typeName } from "../../language-server/chapel/resolver/type-names";
import type { Type } from "../../language-server/chapel/resolver/types";
import type { ValueType } from "../inspection";

export function valueTypeOf(type: Type): ValueType {
  return {
    get name() {
      return typeName(type);
    },
    describe: (value) => ({ text: typeof value === "object" ? typeName(type) : String(value) }),
  };
}
