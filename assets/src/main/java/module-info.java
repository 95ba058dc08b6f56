import org.jspecify.annotations.NullMarked;

/** Reads glTF models, and PNG, JPEG, WebP, KTX2 and Radiance images, into scene data. It needs no GPU. */
@NullMarked
module dev.frontrow.assets {
    requires transitive dev.frontrow.core;
    requires com.fasterxml.jackson.core;
    requires org.lwjgl.ktx;
    requires org.lwjgl.meshoptimizer;
    requires org.lwjgl.stb;

    exports dev.frontrow.assets;
}
