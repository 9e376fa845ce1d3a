package x10.util;

/** A container that can change. Each change says whether it changed anything. */
public interface Collection[T] extends Container[T] {
    def add(value:T):Boolean;
    def remove(value:T):Boolean;
    def addAll(others:Container[T]):Boolean;
    def retainAll(others:Container[T]):Boolean;
    def removeAll(others:Container[T]):Boolean;
    def addAllWhere(others:Container[T], test:(T)=>Boolean):Boolean;
    def removeAllWhere(test:(T)=>Boolean):Boolean;
    def clear():void;
    def clone():Collection[T];
}
