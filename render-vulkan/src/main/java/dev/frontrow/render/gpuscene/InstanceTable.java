package dev.frontrow.render.gpuscene;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.visibility.VisibleSet;
import dev.frontrow.world.PartTable;
import java.util.Arrays;
import java.util.Objects;
import org.joml.Matrix4f;

/**
 * Each part's record, as vertex.glsl reads it, and its {@link DrawState}. A record is brought up to date only when its
 * part is about to be drawn, so what moves out of sight costs nothing here.
 */
final class InstanceTable {
    /** Three rows of a transform, the offsets of the material and the pose, and padding. */
    private static final int WORDS = 16;

    final GpuTable table;

    private final PartTable parts;
    private final MaterialTable materials;
    private final PoseBuffer poses;
    private final Matrix4f transform = new Matrix4f();
    private int[] states = new int[0];
    private int[] revisions = new int[0];

    InstanceTable(RenderDevice device, PartTable parts, MaterialTable materials, PoseBuffer poses) {
        this.poses = poses;
        this.parts = parts;
        this.materials = materials;
        table = new GpuTable(device, "instances");
    }

    void add(int part, int state) {
        if (part >= states.length) {
            states = Arrays.copyOf(states, parts.limit() * 3 / 2 + 1);
            revisions = Arrays.copyOf(revisions, states.length);
        }
        states[part] = state;
        revisions[part] = 0;
    }

    /** Takes the room for a part's record. */
    void reserve(int part) {
        table.grow((part + 1L) * WORDS);
    }

    int state(int part) {
        return states[part];
    }

    void update(VisibleSet visible) {
        for (int i = 0; i < visible.size(); i++) {
            int part = visible.object(i);
            if (revisions[part] != parts.revision(part)) {
                revisions[part] = parts.revision(part);
                write(part);
            }
            if (DrawState.has(states[part], DrawState.DEFORMED) && !poses.contains(part)) {
                addPose(part);
            }
        }
    }

    private void addPose(int part) {
        int record = poses.add(part, parts.mesh(part), Objects.requireNonNull(parts.deformation(part)));
        int at = part * WORDS + 13;
        if (table.get(at) != record) {
            table.edit(at, 1)[at] = record;
        }
    }

    private void write(int part) {
        Matrix4f m = parts.transform(part, transform);
        int at = part * WORDS;
        int[] words = table.edit(at, WORDS);
        row(words, at, m.m00(), m.m10(), m.m20(), m.m30());
        row(words, at + 4, m.m01(), m.m11(), m.m21(), m.m31());
        row(words, at + 8, m.m02(), m.m12(), m.m22(), m.m32());
        words[at + 12] = materials.offset(parts.material(part));
        boolean mirrored =
                DrawState.has(states[part], DrawState.DEFORMED) ? parts.isMirrored(part) : m.determinant3x3() < 0;
        states[part] = (states[part] & ~DrawState.MIRRORED) | (mirrored ? DrawState.MIRRORED : 0);
    }

    static void row(int[] words, int at, float x, float y, float z, float w) {
        words[at] = Float.floatToRawIntBits(x);
        words[at + 1] = Float.floatToRawIntBits(y);
        words[at + 2] = Float.floatToRawIntBits(z);
        words[at + 3] = Float.floatToRawIntBits(w);
    }
}
