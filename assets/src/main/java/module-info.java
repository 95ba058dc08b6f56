import org.jspecify.annotations.NullMarked;

/** Reads glTF, PNG, JPEG, WebP and KTX2 into scene data. */
@NullMarked
module dev.frontrow.assets {
    requires transitive dev.frontrow.core;
    requires com.fasterxml.jackson.core;
    requires org.lwjgl.ktx;
    requires org.lwjgl.meshoptimizer;
    requires org.lwjgl.stb;

    exports dev.frontrow.assets;
}
