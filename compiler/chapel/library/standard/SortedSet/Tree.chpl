// The search tree behind `sortedSet` and `sortedMap`. It is balanced by weight, so its nodes also give positions.

use Sort;

class chpl_TreeNode {
  var key, value;
  var weight = 1;
  // Those before the key, and those after it.
  var sides: 2 * unmanaged chpl_TreeNode(key.type, value.type)?;
}

inline proc chpl_weightOf(node): int do return if node == nil then 0 else node!.weight;

proc chpl_TreeNode.reweigh() do weight = chpl_weightOf(sides(0)) + chpl_weightOf(sides(1)) + 1;

// Puts the child on `side` in the place of `node`.
proc chpl_lifted(node, side: int) {
  const child = node.sides(side)!;
  node.sides(side) = child.sides(1 - side);
  child.sides(1 - side) = node;
  node.reweigh();
  child.reweigh();
  return child;
}

// 3 and 2 are the only integer ratios with which one step restores the balance after any insertion or removal.
proc chpl_balanced(node) {
  node.reweigh();
  for side in 0..1 {
    if chpl_weightOf(node.sides(side)) + 1 <= 3 * (chpl_weightOf(node.sides(1 - side)) + 1) then continue;
    const heavy = node.sides(side)!;
    if chpl_weightOf(heavy.sides(1 - side)) + 1 >= 2 * (chpl_weightOf(heavy.sides(side)) + 1) then
      node.sides(side) = chpl_lifted(heavy, 1 - side);
    return chpl_lifted(node, side);
  }
  return node;
}

record chpl_Tree {
  type keyType, valType;
  var comparator;
  var root: unmanaged chpl_TreeNode(keyType, valType)?;

  proc deinit() do clear();

  proc size: int do return chpl_weightOf(root);

  // How many keys come before `key`; with `orEqual`, the key itself counts too.
  proc rank(const ref key: keyType, orEqual = false): int {
    var before = 0, node = root;
    while node != nil {
      const order = chpl_compare(node!.key, key, comparator), passes = order < 0 || (orEqual && order == 0);
      if passes then before += chpl_weightOf(node!.sides(0)) + 1;
      node = node!.sides(passes: int);
    }
    return before;
  }

  proc find(const ref key: keyType) {
    var node = root;
    while node != nil {
      const order = chpl_compare(node!.key, key, comparator);
      if order == 0 then break;
      node = node!.sides((order < 0): int);
    }
    return node;
  }

  proc at(in position: int) {
    var node = root!;
    while position != chpl_weightOf(node.sides(0)) {
      const after = position > chpl_weightOf(node.sides(0));
      if after then position -= chpl_weightOf(node.sides(0)) + 1;
      node = node.sides(after: int)!;
    }
    return node;
  }

  // The key must be absent.
  proc ref add(in key: keyType, in value: valType) {
    const added = new unmanaged chpl_TreeNode(key, value);
    root = _with(root, added);
    return added;
  }

  proc _with(node, added): root.type {
    if node == nil then return added;
    const side = (chpl_compare(node!.key, added.key, comparator) < 0): int;
    node!.sides(side) = _with(node!.sides(side), added);
    return chpl_balanced(node!);
  }

  proc ref remove(const ref key: keyType): bool {
    const found = find(key);
    if found == nil then return false;
    root = _without(root!, found!);
    delete found;
    return true;
  }

  // The next node takes its place. No entry moves, so references to the others stay good.
  proc _without(node, dropped): root.type {
    if node != dropped {
      const side = (chpl_compare(node.key, dropped.key, comparator) < 0): int;
      node.sides(side) = _without(node.sides(side)!, dropped);
      return chpl_balanced(node);
    }
    if node.sides(0) == nil then return node.sides(1);
    if node.sides(1) == nil then return node.sides(0);
    var next = node.sides(1)!;
    while next.sides(0) != nil do next = next.sides(0)!;
    const after = _without(node.sides(1)!, next);
    next.sides = (node.sides(0), after);
    return chpl_balanced(next);
  }

  proc ref clear() {
    chpl_deleteTree(root);
    root = nil;
  }

  iter nodes() {
    for position in 0..<size do yield at(position);
  }
}

proc chpl_deleteTree(node): void {
  if node == nil then return;
  for side in 0..1 do chpl_deleteTree(node!.sides(side));
  delete node;
}
