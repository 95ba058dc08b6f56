package dev.frontrow.visibility;

import dev.frontrow.geometry.RayBox;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Finds the objects whose boxes a ray enters. It changes nothing. */
public final class RayQuery {
    /** An object, and how far along the ray its box starts. */
    public record Candidate(int object, double distance) {}

    private final LooseOctree tree;
    private final Vector3dc origin;
    private final Vector3dc direction;
    private final double length;
    private final List<Candidate> found = new ArrayList<>();

    private RayQuery(LooseOctree tree, Vector3dc origin, Vector3dc direction, double length) {
        this.tree = tree;
        this.origin = origin;
        this.direction = direction;
        this.length = length;
    }

    /** The objects, the nearest box first. */
    public static List<Candidate> along(LooseOctree tree, Vector3dc origin, Vector3dc direction, double length) {
        var query = new RayQuery(tree, origin, direction, length);
        query.visit(tree.root());
        query.found.sort(Comparator.comparingDouble(Candidate::distance));
        return query.found;
    }

    private void visit(@Nullable OctreeNode cell) {
        if (cell == null
                || !(RayBox.entry(origin, direction, cell.minX, cell.minY, cell.minZ, cell.maxX, cell.maxY, cell.maxZ)
                        <= length)) {
            return;
        }
        float[] b = tree.boxesOf(cell);
        for (int i = 0, at = 0; i < cell.count; i++, at += OctreeNode.STRIDE) {
            double distance = RayBox.entry(
                    origin,
                    direction,
                    b[at] - b[at + 3],
                    b[at + 1] - b[at + 4],
                    b[at + 2] - b[at + 5],
                    b[at] + b[at + 3],
                    b[at + 1] + b[at + 4],
                    b[at + 2] + b[at + 5]);
            if (distance <= length) {
                found.add(new Candidate(cell.object(i), distance));
            }
        }
        for (OctreeNode child : cell.children) {
            visit(child);
        }
    }
}
