package dev.frontrow.memory.policy;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the nearest few blocks for each cell of a grid, so that most resources are placed without a search. Blocks
 * drift, come and go, so a list is only a good guess, and is made anew after some uses.
 */
final class NearbyBlockCache {
    private static final int LISTED = 16;
    private static final int USES = 256;
    private static final int CELLS_A_BLOCK = 16;
    private static final int MOST_CELL_BITS = 15;

    private static final class Cell {
        final @Nullable Block[] nearest = new Block[LISTED];
        int hash;
        int usesLeft;
    }

    private final double[] distances = new double[LISTED];
    private @Nullable Cell[] cells = new Cell[CELLS_A_BLOCK];
    private double widthSquared;
    private float scale;

    /** Some blocks near a place, the nearest first, and then nulls. */
    @Nullable
    Block[] of(UsageSphere place, List<Block> blocks) {
        int hash = hashOf(place);
        int index = indexOf(hash);
        Cell cell = cells[index];
        if (cell == null) {
            cell = new Cell();
            cells[index] = cell;
        }
        if (cell.usesLeft-- == 0 || cell.hash != hash) {
            cell.hash = hash;
            cell.usesLeft = USES;
            list(cell.nearest, place, blocks);
        }
        return cell.nearest;
    }

    /** Drops a list that has failed. */
    void forget(UsageSphere place) {
        Cell cell = cells[indexOf(hashOf(place))];
        if (cell != null) {
            cell.usesLeft = 0;
        }
    }

    /** Starts afresh if the blocks have outgrown the table, or a cell is no longer about as wide as their spread. */
    void fit(int blocks, double spreadSquared) {
        boolean outgrown = blocks * CELLS_A_BLOCK > cells.length && cells.length < 1 << MOST_CELL_BITS;
        if (outgrown || spreadSquared > 2 * widthSquared || spreadSquared < widthSquared / 2) {
            cells = new Cell[outgrown ? cells.length * 2 : cells.length];
            widthSquared = spreadSquared;
            scale = (float) (1 / Math.sqrt(spreadSquared));
        }
    }

    private void list(@Nullable Block[] nearest, UsageSphere place, List<Block> blocks) {
        Arrays.fill(nearest, null);
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        for (int i = 0; i < blocks.size(); i++) {
            double distance = blocks.get(i).centroid.distanceSquared(place);
            if (distance < distances[LISTED - 1]) {
                int at = LISTED - 1;
                for (; at > 0 && distance < distances[at - 1]; at--) {
                    distances[at] = distances[at - 1];
                    nearest[at] = nearest[at - 1];
                }
                distances[at] = distance;
                nearest[at] = blocks.get(i);
            }
        }
    }

    private int hashOf(UsageSphere place) {
        return mix(mix(mix(mix(0, place.x()), place.y()), place.z()), place.radius());
    }

    private int mix(int hash, float coordinate) {
        return (Integer.rotateLeft(hash, 15) + (int) (coordinate * scale)) * 0x9E3779B1;
    }

    private int indexOf(int hash) {
        int index = hash >>> Integer.numberOfLeadingZeros(cells.length - 1);
        Cell first = cells[index];
        // A second choice, or two cells that collide would list afresh at each turn.
        return first == null || first.hash == hash ? index : index ^ 1;
    }
}
