package x10.io;

/** A class that says itself what `at` copies. It also needs a constructor that takes a `Deserializer`. */
public interface CustomSerialization {
    def serialize(serializer:Serializer):void;
}
