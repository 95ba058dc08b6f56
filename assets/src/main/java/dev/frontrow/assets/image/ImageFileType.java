package dev.frontrow.assets.image;

import dev.frontrow.assets.source.ByteSource;
import java.nio.charset.StandardCharsets;

/** The image formats that are read. */
enum ImageFileType {
    PNG,
    JPEG,
    WEBP,
    KTX2;

    /** Detects the format from the file's first bytes, because names and MIME types are often wrong. */
    static ImageFileType of(String label, ByteSource file) {
        var start = new String(file.bytes(0, (int) Math.min(file.size(), 24)), StandardCharsets.ISO_8859_1);
        if (start.startsWith(PngHeader.SIGNATURE)) {
            return PNG;
        } else if (start.startsWith("\u00ff\u00d8\u00ff")) {
            return JPEG;
        } else if (start.startsWith("RIFF") && start.startsWith("WEBP", 8)) {
            return WEBP;
        } else if (start.startsWith(KtxFile.IDENTIFIER)) {
            return KTX2;
        }
        throw EncodedImage.broken(label, "is " + describe(start) + "not a PNG, JPEG, WebP or KTX2 image");
    }

    /** What a file that cannot be read seems to be, with a comma after it; or nothing. */
    static String describe(String start) {
        if (start.isEmpty()) {
            return "empty, ";
        } else if (start.startsWith("ftypavif", 4)) {
            return "AVIF, ";
        } else if (start.startsWith("v/1\u0001")) {
            return "OpenEXR, ";
        } else if (start.startsWith("#?R")) {
            return "an environment map for Textures.readHdr, ";
        } else if (start.startsWith("DDS ")) {
            return "DDS, ";
        } else if (start.startsWith("KTX 11", 1)) {
            return "KTX 1, ";
        }
        return start.startsWith("version https://git-lfs") ? "a Git LFS pointer, " : "";
    }
}
