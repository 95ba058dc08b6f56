package dev.frontrow.assets;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Small Radiance files. */
final class HdrFiles {
    static final String HEADER = "#?RADIANCE\n# A comment\nFORMAT=32-bit_rle_rgbe\n\n";

    /** Eight texels, run-length encoded: red rises from 16 to 128, green is 64, blue is 0, and 128 stands for 4. */
    static final int[] RAMP = {2, 2, 0, 8, 8, 16, 32, 48, 64, 80, 96, 112, 128, 136, 64, 131, 0, 133, 0, 136, 131};

    /** Eight black texels, as they are. */
    static final int[] BLACK = new int[32];

    private HdrFiles() {}

    static byte[] radiance(String header, int[]... rows) {
        var file = new ByteArrayOutputStream();
        file.writeBytes(header.getBytes(StandardCharsets.US_ASCII));
        for (int[] row : rows) {
            file.writeBytes(AssetFolder.bytes(row));
        }
        return file.toByteArray();
    }

    /** The ramp above black. */
    static byte[] panorama() {
        return radiance(HEADER + "-Y 2 +X 8\n", RAMP, BLACK);
    }
}
