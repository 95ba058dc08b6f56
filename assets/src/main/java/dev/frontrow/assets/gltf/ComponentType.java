package dev.frontrow.assets.gltf;

import java.nio.ByteBuffer;

/** How an accessor stores each number. */
enum ComponentType {
    BYTE(1, 127),
    UNSIGNED_BYTE(1, 255),
    SHORT(2, 32767),
    UNSIGNED_SHORT(2, 65535),
    UNSIGNED_INT(4, 0xffffffffL),
    FLOAT(4, 1);

    private final int bytes;
    private final float largest;

    ComponentType(int bytes, long largest) {
        this.bytes = bytes;
        this.largest = (float) largest;
    }

    static ComponentType of(JsonValue code) {
        return switch (code.code(0)) {
            case 5120 -> BYTE;
            case 5121 -> UNSIGNED_BYTE;
            case 5122 -> SHORT;
            case 5123 -> UNSIGNED_SHORT;
            case 5125 -> UNSIGNED_INT;
            case 5126 -> FLOAT;
            default -> throw code.expected("5120, 5121, 5122, 5123, 5125 or 5126");
        };
    }

    static ComponentType ofIndices(JsonValue code) {
        ComponentType type = of(code);
        if (type != UNSIGNED_BYTE && type != UNSIGNED_SHORT && type != UNSIGNED_INT) {
            throw code.expected("5121, 5123 or 5125 for indices");
        }
        return type;
    }

    int bytes() {
        return bytes;
    }

    /** The value of an integer, or the bits of a 32-bit type. */
    int raw(ByteBuffer data, int at) {
        return switch (this) {
            case BYTE -> data.get(at);
            case UNSIGNED_BYTE -> data.get(at) & 0xff;
            case SHORT -> data.getShort(at);
            case UNSIGNED_SHORT -> data.getChar(at);
            case UNSIGNED_INT, FLOAT -> data.getInt(at);
        };
    }

    float toFloat(int raw, boolean normalized) {
        if (this == FLOAT) {
            return Float.intBitsToFloat(raw);
        }
        float value = this == UNSIGNED_INT ? (float) Integer.toUnsignedLong(raw) : (float) raw;
        return normalized ? Math.max(value / largest, -1) : value;
    }
}
