package dev.frontrow.assets;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;

/** WebP files. The constants are {@link Pictures#gradient} at 19x13, or a corner of it, as libwebp encodes it. */
final class WebpFiles {
    static final byte[] LOSSY =
            decode("UklGRmgAAABXRUJQVlA4IFwAAADwBACdASoTAA0APjEUiEKiISEYBAAgAwSyAE6ZQjgb0D8VfxAANn/z"
                    + "DDnr8l9QNcAA/vap60P+MM32bc//exPQbic/fu/+d5uj3/Gv1WWo6OsSN9KBip7LKYAAAA==");
    static final byte[] LOSSY_ALPHA =
            decode("UklGRpoAAABXRUJQVlA4WAoAAAAQAAAAEgAADAAAQUxQSBcAAAABmYzof4BM2qZUa/3r2Lc3YgImoBri"
                    + "IgBWUDggXAAAAPAEAJ0BKhMADQA+MRSIQqIhIRgEACADBLIATplCOBvQPxV/EAA2f/MMOevyX1A1wAD+"
                    + "9qnrQ/4wzfZtz/97E9BuJz9+7/53m6Pf8a/VZajo6xI30oGKnnBwxkAA");
    static final byte[] RAW_ALPHA_3X2 =
            decode("UklGRmAAAABXRUJQVlA4WAoAAAAQAAAAAgAAAQAAQUxQSAcAAAAAZGZoZGZoAFZQOCAyAAAA0AEAnQEq"
                    + "AwACAADAEiWgAnS6AfgAA7AA/vaVl/84i/OIvziL/ziL/69H8yv56P8cIAA=");
    static final byte[] LOSSLESS =
            decode("UklGRjoAAABXRUJQVlA4TC0AAAAvEgADEJmM6H9sIgre/wCZgMXQUv8wPi+BpM22N3/yQRbIpvjLtQnozzTMuAgA");
    static final byte[] PALETTE_2X2 =
            decode("UklGRjgAAABXRUJQVlA4TCsAAAAvAUAAEB9AIEBRvPT/hh8E2bahbZf5IAtkU/zFWuwvMB2gJEAAFGUkov8xAA==");

    static final List<byte[]> ALL = List.of(LOSSY, LOSSY_ALPHA, RAW_ALPHA_3X2, LOSSLESS, PALETTE_2X2);

    private WebpFiles() {}

    /** A lossless file of red 10, green 20 and blue 30, in which each prefix code has one symbol. */
    static byte[] flat(int width, int height) {
        var bits = new BitSet();
        int at = put(bits, 0, 0x2f, 8);
        at = put(bits, put(bits, at, width - 1, 14), height - 1, 14);
        // No alpha, version 0, no transform, no colour cache, one group of codes.
        at += 7;
        for (int symbol : new int[] {20, 10, 30, 255, 0}) {
            at = put(bits, put(bits, at, 0b101, 3), symbol, 8);
        }
        return ByteBuffer.allocate(34)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF....WEBPVP8L".getBytes(StandardCharsets.US_ASCII))
                .putInt(4, 26)
                .putInt(14)
                .put(Arrays.copyOf(bits.toByteArray(), 14))
                .array();
    }

    private static int put(BitSet bits, int at, int value, int count) {
        for (int i = 0; i < count; i++) {
            bits.set(at + i, ((value >> i) & 1) != 0);
        }
        return at + count;
    }

    private static byte[] decode(String base64) {
        return Base64.getDecoder().decode(base64);
    }
}
