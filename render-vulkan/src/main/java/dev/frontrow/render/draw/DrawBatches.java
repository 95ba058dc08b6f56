package dev.frontrow.render.draw;

import dev.frontrow.render.gpuscene.DrawState;
import dev.frontrow.render.pipeline.SurfaceVariant;
import dev.frontrow.render.upload.MeshRanges;

/**
 * Groups a {@link DrawList} into indirect draws. It makes no Vulkan call.
 *
 * <p>A <i>command</i> draws the instances of one mesh. A <i>batch</i> is the commands that share a draw state, a buffer
 * and an index size, which one call can draw. Opaque parts join the first command and batch that suit them, so batches
 * and commands both stand in the order of their nearest part. Blended parts must stay in order, and join only the last.
 */
final class DrawBatches {
    /** The size of a {@code VkDrawIndexedIndirectCommand}. A command with no indices is padded to it. */
    static final int COMMAND_WORDS = 5;

    static final int INSTANCE_WORDS = SurfaceVariant.INSTANCE_BYTES / Integer.BYTES;

    private static final int NONE = -1;

    private final MeshRanges meshes;

    // The results, as the GPU reads them.
    int[] commandWords = new int[0];
    int[] instanceWords = new int[0];
    int commandCount;
    long triangles;

    // By batch.
    private int[] batchMeshes = new int[0];
    private int[] batchStates = new int[0];
    private int[] batchEnds = new int[0];
    private int[] batchBuckets = new int[0];
    private int batchCount;

    // By command, in the order in which they were opened.
    private int[] commandMeshes = new int[0];
    private int[] commandBatches = new int[0];
    private int[] commandInstances = new int[0];
    private int[] earlierOfMesh = new int[0];

    private int[] commandOfPart = new int[0];
    private int[] rangeEnds = new int[0];

    // Neither index is ever cleared. An entry counts only if it is of this range, and what it names points back at it.
    private int[] commandOfMesh = new int[0];
    private int[] batchOfBucket = new int[0];

    private int firstCommand;
    private int firstBatch;

    DrawBatches(MeshRanges meshes) {
        this.meshes = meshes;
    }

    void build(DrawList list) {
        reserve(list);
        commandCount = 0;
        batchCount = 0;
        for (int range = 0, position = 0; range < list.ranges(); range++) {
            firstCommand = commandCount;
            firstBatch = batchCount;
            for (int end = list.end(range); position < end; position++) {
                int state = list.state(position);
                int mesh = list.mesh(position);
                int command = DrawState.has(state, DrawState.BLENDED)
                        ? blendedCommand(mesh, state)
                        : opaqueCommand(mesh, state);
                commandInstances[command]++;
                commandOfPart[position] = command;
            }
            rangeEnds[range] = batchCount;
        }
        writeCommands();
        for (int position = 0; position < list.size(); position++) {
            int at = commandInstances[commandOfPart[position]]++ * INSTANCE_WORDS;
            instanceWords[at] = list.part(position);
            instanceWords[at + 1] = list.tint(position);
        }
    }

    /** The first batch of one of the list's ranges. */
    int firstBatch(int range) {
        return range == 0 ? 0 : rangeEnds[range - 1];
    }

    int endBatch(int range) {
        return rangeEnds[range];
    }

    int firstCommand(int batch) {
        return batch == 0 ? 0 : batchEnds[batch - 1];
    }

    int endCommand(int batch) {
        return batchEnds[batch];
    }

    int state(int batch) {
        return batchStates[batch];
    }

    /** One of a batch's meshes. All have the same buffer and index size. */
    int mesh(int batch) {
        return batchMeshes[batch];
    }

    /** A blended shell shows its own far side through its near side, so it is drawn twice, back faces first. */
    boolean isDrawnTwice(int batch) {
        int state = batchStates[batch];
        return DrawState.has(state, DrawState.BLENDED)
                && DrawState.has(state, DrawState.DOUBLE_SIDED)
                && meshes.triangles(batchMeshes[batch]) > 0;
    }

    private int opaqueCommand(int mesh, int state) {
        int latest = commandOfMesh[mesh];
        if (latest < firstCommand || latest >= commandCount || commandMeshes[latest] != mesh) {
            latest = NONE;
        }
        for (int command = latest; command != NONE; command = earlierOfMesh[command]) {
            if (batchStates[commandBatches[command]] == state) {
                return command;
            }
        }
        earlierOfMesh[commandCount] = latest;
        commandOfMesh[mesh] = commandCount;
        return openCommand(mesh, opaqueBatch(mesh, state));
    }

    private int opaqueBatch(int mesh, int state) {
        int mask = batchOfBucket.length - 1;
        int bucket = (int) (((meshes.buffer(mesh) + state) * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & mask;
        for (; ; bucket = (bucket + 1) & mask) {
            int batch = batchOfBucket[bucket];
            if (batch < firstBatch || batch >= batchCount || batchBuckets[batch] != bucket) {
                batchOfBucket[bucket] = batchCount;
                batchBuckets[batchCount] = bucket;
                return openBatch(mesh, state);
            }
            if (suits(batch, mesh, state)) {
                return batch;
            }
        }
    }

    private int blendedCommand(int mesh, int state) {
        int last = batchCount - 1;
        if (last < firstBatch || !suits(last, mesh, state) || isDrawnTwice(last)) {
            return openCommand(mesh, openBatch(mesh, state));
        }
        return commandMeshes[commandCount - 1] == mesh ? commandCount - 1 : openCommand(mesh, last);
    }

    private boolean suits(int batch, int mesh, int state) {
        int other = batchMeshes[batch];
        return batchStates[batch] == state
                && meshes.buffer(other) == meshes.buffer(mesh)
                && meshes.indexBytes(other) == meshes.indexBytes(mesh);
    }

    private int openBatch(int mesh, int state) {
        batchMeshes[batchCount] = mesh;
        batchStates[batchCount] = state;
        batchEnds[batchCount] = 0;
        return batchCount++;
    }

    private int openCommand(int mesh, int batch) {
        commandMeshes[commandCount] = mesh;
        commandBatches[commandCount] = batch;
        commandInstances[commandCount] = 0;
        batchEnds[batch]++;
        return commandCount++;
    }

    /** Turns each batch's count of commands into its end, and each command's count of instances into its start. */
    private void writeCommands() {
        for (int batch = 0, start = 0; batch < batchCount; batch++) {
            int count = batchEnds[batch];
            batchEnds[batch] = start;
            start += count;
        }
        triangles = 0;
        for (int command = 0, firstInstance = 0; command < commandCount; command++) {
            int mesh = commandMeshes[command];
            int instances = commandInstances[command];
            int at = batchEnds[commandBatches[command]]++ * COMMAND_WORDS;
            boolean indexed = meshes.indexBytes(mesh) > 0;
            commandWords[at] = meshes.elements(mesh);
            commandWords[at + 1] = instances;
            commandWords[at + 2] = indexed ? meshes.firstIndex(mesh) : meshes.firstVertex(mesh);
            commandWords[at + 3] = indexed ? meshes.firstVertex(mesh) : firstInstance;
            commandWords[at + 4] = firstInstance;
            commandInstances[command] = firstInstance;
            firstInstance += instances;
            triangles += (long) meshes.triangles(mesh) * instances;
        }
    }

    private void reserve(DrawList list) {
        if (list.size() > commandOfPart.length) {
            int most = Math.max(1024, list.size() * 3 / 2);
            commandWords = new int[most * COMMAND_WORDS];
            instanceWords = new int[most * INSTANCE_WORDS];
            batchMeshes = new int[most];
            batchStates = new int[most];
            batchEnds = new int[most];
            batchBuckets = new int[most];
            commandMeshes = new int[most];
            commandBatches = new int[most];
            commandInstances = new int[most];
            earlierOfMesh = new int[most];
            commandOfPart = new int[most];
            batchOfBucket = new int[Integer.highestOneBit(most) * 4];
        }
        if (meshes.limit() > commandOfMesh.length) {
            commandOfMesh = new int[meshes.limit()];
        }
        if (list.ranges() > rangeEnds.length) {
            rangeEnds = new int[list.ranges()];
        }
    }
}
