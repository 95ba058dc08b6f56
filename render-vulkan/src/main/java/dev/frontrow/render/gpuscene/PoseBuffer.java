package dev.frontrow.render.gpuscene;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;

import dev.frontrow.animation.Deformation;
import dev.frontrow.animation.JointPalette;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.pipeline.Binding;
import dev.frontrow.render.pipeline.DeformLayout;
import dev.frontrow.render.upload.GpuAssets;
import dev.frontrow.render.upload.GpuMesh;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.joml.Matrix4fc;

/**
 * The joint matrices and morph weights of the deformed parts that a frame draws, as deform.glsl reads them. A part that no
 * view and no shadow needs is never added, and so never skinned.
 */
final class PoseBuffer {
    private static final int VECTOR_BYTES = 16;

    private final GpuAssets assets;
    private final PerFrameBuffer buffers;
    private final List<Deformation> deformations = new ArrayList<>();
    private int[] meshes = {};

    /** Where each part's record starts, and where the matrices of each palette's key do, in vectors. */
    private int[] records = {};

    private int[] palettes = {};

    /** The part numbers and palette keys that this frame has added. */
    private final BitSet addedParts = new BitSet();

    private final BitSet addedPalettes = new BitSet();
    private int vectors;

    PoseBuffer(RenderDevice device, GpuAssets assets) {
        this.assets = assets;
        buffers = new PerFrameBuffer(device, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, Tag.dynamic("poses"), 32 << 10);
    }

    void clear() {
        deformations.clear();
        addedParts.clear();
        addedPalettes.clear();
        vectors = 0;
    }

    boolean contains(int part) {
        return addedParts.get(part);
    }

    /** Takes the room for a part's pose, and returns where its record starts. */
    int add(int part, int mesh, Deformation deformation) {
        addedParts.set(part);
        JointPalette palette = deformation.palette();
        if (palette != null && !addedPalettes.get(palette.key())) {
            addedPalettes.set(palette.key());
            palettes = palette.key() < palettes.length ? palettes : Arrays.copyOf(palettes, 2 * palette.key() + 1);
            palettes[palette.key()] = vectors;
            vectors += 3 * palette.matrices().length;
        }
        int index = deformations.size();
        if (index == meshes.length) {
            meshes = Arrays.copyOf(meshes, 2 * index + 16);
            records = Arrays.copyOf(records, meshes.length);
        }
        deformations.add(deformation);
        meshes[index] = mesh;
        records[index] = vectors;
        vectors += 2 + deformation.morphTargets();
        return records[index];
    }

    void reserve(int slot) {
        if (vectors > 0) {
            buffers.reserve(slot, Math.multiplyExact(vectors, VECTOR_BYTES));
        }
    }

    /** Writes the poses, once the allocator's moves have settled each mesh's address. */
    void write(FrameDescriptors descriptors, int slot) {
        if (vectors == 0) {
            return;
        }
        ByteBuffer out = buffers.get(slot).bytes();
        for (int i = 0; i < deformations.size(); i++) {
            JointPalette palette = deformations.get(i).palette();
            if (palette != null && addedPalettes.get(palette.key())) {
                addedPalettes.clear(palette.key());
                writeMatrices(palette.matrices(), out.position(palettes[palette.key()] * VECTOR_BYTES));
            }
            writeRecord(deformations.get(i), meshes[i], out.position(records[i] * VECTOR_BYTES));
        }
        descriptors.setBuffer(Binding.POSES, buffers.get(slot).handle());
    }

    private void writeRecord(Deformation deformation, int id, ByteBuffer out) {
        GpuMesh mesh = assets.mesh(id);
        DeformLayout layout = mesh.deformLayout();
        JointPalette palette = deformation.palette();
        int morphWords = layout.morphed().stride() / Integer.BYTES;
        out.putLong(mesh.deformAddress())
                .putInt(assets.meshes().firstVertex(id))
                .putInt(palette == null ? 0 : palettes[palette.key()]);
        int counts = out.position();
        out.position(counts + VECTOR_BYTES);
        int active = 0;
        for (int target = 0; target < deformation.morphTargets(); target++) {
            if (deformation.morphWeight(target) != 0) {
                out.putInt(layout.vertices() * (layout.influences() + target * morphWords))
                        .putFloat(deformation.morphWeight(target))
                        .putLong(0);
                active++;
            }
        }
        out.position(counts).putInt(layout.influences()).putInt(active).putInt(morphWords);
    }

    private static void writeMatrices(Matrix4fc[] matrices, ByteBuffer out) {
        for (Matrix4fc m : matrices) {
            out.putFloat(m.m00()).putFloat(m.m10()).putFloat(m.m20()).putFloat(m.m30());
            out.putFloat(m.m01()).putFloat(m.m11()).putFloat(m.m21()).putFloat(m.m31());
            out.putFloat(m.m02()).putFloat(m.m12()).putFloat(m.m22()).putFloat(m.m32());
        }
    }
}
