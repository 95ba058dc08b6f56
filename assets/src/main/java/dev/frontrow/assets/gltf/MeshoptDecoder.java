package dev.frontrow.assets.gltf;

import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.assets.source.DecoderBindings;
import java.nio.ByteBuffer;
import java.util.List;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/**
 * Decompresses a buffer view of EXT_meshopt_compression or KHR_meshopt_compression. The library checks every read of
 * the data, but asserts on its parameters, so those are checked here.
 */
final class MeshoptDecoder {
    static final String HOW_TO_ADD = "meshopt "
            + DecoderBindings.problem()
                    .orElse("needs the natives of org.lwjgl:lwjgl-meshoptimizer, and on the module"
                            + " path --add-modules org.lwjgl.meshoptimizer.natives");

    private enum Mode {
        ATTRIBUTES,
        TRIANGLES,
        INDICES
    }

    private enum Filter {
        NONE,
        OCTAHEDRAL,
        QUATERNION,
        EXPONENTIAL,
        COLOR
    }

    private final JsonValue extension;
    private final Mode mode;
    private final Filter filter;
    private final int stride;
    private final int count;

    /** Checks the parameters in a view's extension object. */
    MeshoptDecoder(JsonValue view, JsonValue extension) {
        this.extension = extension;
        mode = constant(extension.get("mode"), Mode.class);
        filter = extension.get("filter").present() ? constant(extension.get("filter"), Filter.class) : Filter.NONE;
        stride = extension.get("byteStride").code(0);
        checkStride();
        long elements = extension.get("count").whole();
        long bytes = elements * stride;
        if (Math.max(bytes, extension.get("byteLength").whole()) > LoadLimits.MESHOPT_VIEW_BYTES) {
            throw extension.broken("is over the limit of " + (LoadLimits.MESHOPT_VIEW_BYTES >> 20)
                    + " MiB for a compressed buffer view");
        }
        if (bytes != view.get("byteLength").whole()) {
            throw view.get("byteLength").expected("the " + bytes + " bytes that it decompresses to");
        }
        if (elements == 0 || (mode == Mode.TRIANGLES && elements % 3 != 0)) {
            throw extension.get("count").expected(mode == Mode.TRIANGLES ? "a positive multiple of 3" : "positive");
        }
        count = (int) elements;
    }

    /** Loads the native library, on the first call. */
    static boolean isPresent() {
        try {
            return DecoderBindings.problem().isEmpty() && MeshOptimizer.meshopt_encodeIndexSequenceBound(1, 1) > 0;
        } catch (LinkageError e) {
            return false;
        }
    }

    int decodedBytes() {
        return count * stride;
    }

    byte[] decode(ByteSource compressed) {
        byte[] result = new byte[decodedBytes()];
        int length = (int) compressed.size();
        // One block for both, with the output first because the filters need it aligned.
        ByteBuffer memory = MemoryUtil.memAlloc(result.length + length);
        try {
            ByteBuffer output = memory.slice(0, result.length);
            ByteBuffer input = memory.slice(result.length, length);
            compressed.read(0, input);
            int status =
                    switch (mode) {
                        case ATTRIBUTES -> MeshOptimizer.meshopt_decodeVertexBuffer(output, count, stride, input);
                        case TRIANGLES -> MeshOptimizer.meshopt_decodeIndexBuffer(output, count, stride, input);
                        case INDICES -> MeshOptimizer.meshopt_decodeIndexSequence(output, count, stride, input);
                    };
            if (status != 0) {
                throw extension.broken("has corrupt compressed data");
            }
            switch (filter) {
                case NONE -> {}
                case OCTAHEDRAL -> MeshOptimizer.meshopt_decodeFilterOct(output, count, stride);
                case QUATERNION -> MeshOptimizer.meshopt_decodeFilterQuat(output, count, stride);
                case EXPONENTIAL -> MeshOptimizer.meshopt_decodeFilterExp(output, count, stride);
                case COLOR -> MeshOptimizer.meshopt_decodeFilterColor(output, count, stride);
            }
            output.get(0, result);
            return result;
        } finally {
            MemoryUtil.memFree(memory);
        }
    }

    private void checkStride() {
        if (mode != Mode.ATTRIBUTES) {
            require(stride == 2 || stride == 4, "2 or 4 for indices");
            if (filter != Filter.NONE) {
                throw extension.get("filter").expected("NONE for indices");
            }
            return;
        }
        switch (filter) {
            case NONE, EXPONENTIAL ->
                require(stride > 0 && stride <= 256 && stride % 4 == 0, "a multiple of 4 up to 256");
            case OCTAHEDRAL, COLOR -> require(stride == 4 || stride == 8, "4 or 8 for the filter " + filter);
            case QUATERNION -> require(stride == 8, "8 for the filter " + filter);
        }
    }

    private void require(boolean sound, String allowed) {
        if (!sound) {
            throw extension.get("byteStride").expected(allowed);
        }
    }

    private static <E extends Enum<E>> E constant(JsonValue name, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        return constants.get(name.oneOf(constants.stream().map(Enum::name).toList()));
    }
}
