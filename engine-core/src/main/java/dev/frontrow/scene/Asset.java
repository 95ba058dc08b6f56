package dev.frontrow.scene;

/**
 * Data that takes video memory and has a priority of its own. An asset is immutable and compared by identity. It goes
 * to the GPU with the first instance that uses it, and is released with the last.
 */
public sealed interface Asset permits Mesh, Texture {
    /** The name shown in messages, memory dumps and capture tools. */
    String name();
}
