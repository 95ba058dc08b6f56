package dev.frontrow.assets.image;

import dev.frontrow.assets.image.KtxEncoding.Floats;
import dev.frontrow.assets.image.KtxEncoding.Plain;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.EnvironmentMap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.lwjgl.system.MemoryUtil;

/** Decodes the largest level of a KTX2 cube map. The others may be blurred for another renderer's shaders. */
final class KtxCubeDecoder {
    private KtxCubeDecoder() {}

    static EnvironmentMap decode(String label, String name, ByteSource source) throws KtxFormatException {
        KtxFile file = KtxFile.cubeMap(label, source);
        boolean swizzled = file.encoding() instanceof Floats
                && !file.swizzle().equals(file.encoding().swizzle());
        if (swizzled || file.rightToLeft() || file.bottomUp()) {
            throw new KtxFormatException("is a cube map with a KTXorientation or KTXswizzle; save it with neither");
        }
        int side = file.size().width();
        int texels = KtxFile.CUBE_FACES * side * side;
        float[] rgb = HdrImages.allocate(label, texels);
        // With room to widen 8-bit texels to RGBA.
        ByteBuffer data = MemoryUtil.memAlloc(Math.max(file.inflatedBytes(0), 4 * texels));
        try {
            new LibKtx(file, source).inflate(0, data.slice(0, file.inflatedBytes(0)));
            if (file.encoding() instanceof Floats floats) {
                data.order(ByteOrder.LITTLE_ENDIAN);
                for (int i = 0; i < rgb.length; i++) {
                    rgb[i] = floats.format().channel(data, i / 3, i % 3);
                }
            } else {
                file.swizzle().expand(data, ((Plain) file.encoding()).channels());
                convertBytes(data, file.isSrgb(), rgb);
            }
        } finally {
            MemoryUtil.memFree(data);
        }
        return EnvironmentMap.cube(name, side, rgb);
    }

    private static void convertBytes(ByteBuffer rgba, boolean srgb, float[] rgb) {
        float[] linear = new float[256];
        for (int code = 0; code < linear.length; code++) {
            double value = code / 255.0;
            linear[code] =
                    (float) (!srgb ? value : value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4));
        }
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = linear[rgba.get(i + i / 3) & 0xff];
        }
    }
}
