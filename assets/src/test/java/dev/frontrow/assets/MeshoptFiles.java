package dev.frontrow.assets;

import java.nio.ByteBuffer;
import java.util.function.ToLongFunction;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** Models whose buffer views are compressed by meshoptimizer's own encoders. */
final class MeshoptFiles {
    static final String EXT = "EXT_meshopt_compression";
    static final String KHR = "KHR_meshopt_compression";
    static final float[] POSITIONS = {0, 0, 0, 2, 0, 0, 0, 3, 0, 2, 3, 0.5f};
    static final int[] INDICES = {0, 1, 2, 2, 1, 3};

    private MeshoptFiles() {}

    /**
     * A quad with every filter. Its compressed views are 1 (positions), 3 (normals), 5 (colours), 7 (the rotation of its
     * one instance) and 9 (indices), and their fallback buffer has no data.
     */
    static Document quad(String extension, String indexMode) {
        Document document = new Document()
                .set("asset.version", "'2.0'")
                .set("extensionsRequired", "['" + extension + "']")
                .set("nodes", "[{'mesh':0,'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'ROTATION':3}}}}]")
                .set(Document.PRIMITIVE, "{'attributes':{'POSITION':0,'NORMAL':1,'COLOR_0':2},'indices':4}")
                .set("accessors", """
                        [{'bufferView':1,'type':'VEC3','componentType':5126,'count':4},
                         {'bufferView':3,'type':'VEC3','componentType':5120,'count':4,'normalized':true},
                         {'bufferView':5,'type':'VEC4','componentType':5121,'count':4,'normalized':true},
                         {'bufferView':7,'type':'VEC4','componentType':5122,'count':1,'normalized':true},
                         {'bufferView':9,'type':'SCALAR','componentType':5123,'count':6}]""");
        int version = extension.equals(KHR) ? 1 : 0;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            ByteBuffer data = stack.calloc(4, 48);
            MeshOptimizer.meshopt_encodeFilterExp(data, 4, 12, 16, stack.floats(POSITIONS), 0);
            add(document, extension, "ATTRIBUTES", "EXPONENTIAL", 4, 12, vertices(data, 4, 12, version));
            MeshOptimizer.meshopt_encodeFilterOct(data, 4, 4, 8, stack.floats(fourTimes(0, 0.6f, -0.8f, 0)));
            add(document, extension, "ATTRIBUTES", "OCTAHEDRAL", 4, 4, vertices(data, 4, 4, version));
            MeshOptimizer.meshopt_encodeFilterColor(data, 4, 4, 8, stack.floats(fourTimes(1, 0.5f, 0.25f, 1)));
            add(document, extension, "ATTRIBUTES", "COLOR", 4, 4, vertices(data, 4, 4, version));
            MeshOptimizer.meshopt_encodeFilterQuat(data, 1, 8, 16, stack.floats(0, 0, 1, 0));
            add(document, extension, "ATTRIBUTES", "QUATERNION", 1, 8, vertices(data, 1, 8, version));
            add(
                    document,
                    extension,
                    indexMode,
                    "NONE",
                    6,
                    2,
                    out -> indexMode.equals("TRIANGLES")
                            ? MeshOptimizer.meshopt_encodeIndexBuffer(out, stack.ints(INDICES))
                            : MeshOptimizer.meshopt_encodeIndexSequence(out, stack.ints(INDICES)));
        }
        return document.set("buffers.1", "{'byteLength':48,'extensions':{'" + extension + "':{'fallback':true}}}");
    }

    private static float[] fourTimes(float... element) {
        float[] values = new float[4 * element.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = element[i % element.length];
        }
        return values;
    }

    private static ToLongFunction<ByteBuffer> vertices(ByteBuffer data, int count, int stride, int version) {
        return out -> MeshOptimizer.meshopt_encodeVertexBufferLevel(out, data, count, stride, 2, version);
    }

    private static void add(
            Document document,
            String extension,
            String mode,
            String filter,
            int count,
            int stride,
            ToLongFunction<ByteBuffer> encoder) {
        ByteBuffer out = MemoryStack.stackMalloc(2048);
        byte[] compressed = new byte[(int) encoder.applyAsLong(out)];
        out.get(0, compressed);
        int offset = document.binary().length;
        document.view(compressed);
        String view = "bufferViews." + document.view(new byte[0]);
        document.set(view, "{'buffer':1,'byteLength':%s,'byteStride':%s}".formatted(count * stride, stride))
                .set(
                        view + ".extensions." + extension,
                        "{'buffer':0,'byteOffset':%s,'byteLength':%s,'mode':'%s','filter':'%s','count':%s,'byteStride':%s}"
                                .formatted(offset, compressed.length, mode, filter, count, stride));
    }
}
