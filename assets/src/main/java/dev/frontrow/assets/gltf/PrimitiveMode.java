package dev.frontrow.assets.gltf;

import dev.frontrow.scene.Mesh.Topology;
import java.util.Arrays;

/** glTF's ways to join vertices, in the order of their codes, and how each becomes a plain list. */
enum PrimitiveMode {
    POINTS,
    LINES,
    LINE_LOOP,
    LINE_STRIP,
    TRIANGLES,
    TRIANGLE_STRIP,
    TRIANGLE_FAN;

    private static final PrimitiveMode[] BY_CODE = values();

    static PrimitiveMode of(JsonValue mode) {
        int code = mode.code(4);
        if (code >= BY_CODE.length) {
            throw mode.expected("from 0 to 6");
        }
        return BY_CODE[code];
    }

    Topology topology() {
        return switch (this) {
            case POINTS -> Topology.POINTS;
            case LINES, LINE_LOOP, LINE_STRIP -> Topology.LINES;
            case TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN -> Topology.TRIANGLES;
        };
    }

    boolean isList() {
        return this == POINTS || this == LINES || this == TRIANGLES;
    }

    /** The length of the list that {@code corners} make, without an unfinished last shape. */
    int listLength(int corners) {
        return switch (this) {
            case POINTS -> corners;
            case LINES -> corners - corners % 2;
            case TRIANGLES -> corners - corners % 3;
            case LINE_LOOP -> corners < 2 ? 0 : 2 * corners;
            case LINE_STRIP -> 2 * Math.max(0, corners - 1);
            case TRIANGLE_STRIP, TRIANGLE_FAN -> 3 * Math.max(0, corners - 2);
        };
    }

    int[] toList(int[] corners) {
        int length = listLength(corners.length);
        if (isList()) {
            return length == corners.length ? corners : Arrays.copyOf(corners, length);
        }
        int[] list = new int[length];
        if (topology() == Topology.LINES) {
            for (int i = 0; i < length; i++) {
                list[i] = corners[(i + 1) / 2 % corners.length];
            }
            return list;
        }
        boolean fan = this == TRIANGLE_FAN;
        for (int i = 0; i < length / 3; i++) {
            // Every other triangle of a strip is turned over, so that all face the same way.
            list[3 * i] = corners[fan ? i + 1 : i];
            list[3 * i + 1] = corners[fan ? i + 2 : i + 1 + i % 2];
            list[3 * i + 2] = corners[fan ? 0 : i + 2 - i % 2];
        }
        return list;
    }
}
