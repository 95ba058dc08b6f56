package dev.frontrow.assets.image;

import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.EnvironmentMap;
import java.nio.charset.StandardCharsets;

/** Reads the files that hold environment maps. */
public final class HdrImages {
    /** Three floats, and the map's own copy of them. */
    private static final int HEAP_BYTES_PER_TEXEL = 24;

    private HdrImages() {}

    /** Detects the format from the first bytes of a file that is at most {@link EncodedImage#MAX_BYTES} long. */
    public static EnvironmentMap read(String label, String name, ByteSource file) {
        var start = new String(file.bytes(0, (int) Math.min(file.size(), 24)), StandardCharsets.ISO_8859_1);
        if (start.startsWith("#?")) {
            return new RadianceDecoder(label, file).decode(name);
        }
        if (!start.startsWith(KtxFile.IDENTIFIER)) {
            throw EncodedImage.broken(
                    label, "is " + ImageFileType.describe(start) + "not a Radiance (.hdr) file or a KTX2 cube map");
        }
        try {
            return KtxCubeDecoder.decode(label, name, file);
        } catch (KtxFormatException e) {
            throw EncodedImage.broken(label, e.problem());
        }
    }

    /** Room for RGB texels, if the heap could hold them. */
    static float[] allocate(String label, int texels) {
        long heap = Runtime.getRuntime().maxMemory();
        long needed = (long) HEAP_BYTES_PER_TEXEL * texels;
        if (needed > heap) {
            throw EncodedImage.overLimit(
                    label,
                    "needs " + (needed >> 20) + " MiB, over the Java heap's limit of " + (heap >> 20)
                            + " MiB; raise -Xmx");
        }
        return new float[3 * texels];
    }
}
