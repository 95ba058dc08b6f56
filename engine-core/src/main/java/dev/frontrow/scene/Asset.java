package dev.frontrow.scene;

/**
 * A mesh or a texture: data that occupies video memory and has its own memory priority. An asset is immutable and
 * compared by identity. The renderer uploads it when the first instance that uses it is added, and releases it when the
 * last one is removed.
 */
public sealed interface Asset permits Mesh, Texture {
    /** The name shown in messages, memory dumps and capture tools. */
    String name();
}
