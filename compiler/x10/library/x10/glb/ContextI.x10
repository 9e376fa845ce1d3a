package x10.glb;

public interface ContextI {
    def yielding():void;
}
