package dev.frontrow.memory.policy;

/**
 * Where the members of a block are used: the mean and the spread of their places.
 *
 * <p>A radius counts as a fourth coordinate. That puts a resource used all over the world far from any local one, even
 * when their centres agree.
 */
final class BlockCentroid {
    private int count;
    private double share;
    private double x;
    private double y;
    private double z;
    private double radius;
    private double squares;

    void count(UsageSphere place, int sign) {
        count += sign;
        if (count == 0) {
            // Rounding must not outlive the members.
            x = y = z = radius = squares = share = 0;
            return;
        }
        share = 1.0 / count;
        x += sign * place.x();
        y += sign * place.y();
        z += sign * place.z();
        radius += sign * place.radius();
        squares += sign * squared(place.x(), place.y(), place.z(), place.radius());
    }

    /** The mean square of the members' distances from their middle. */
    double spreadSquared() {
        double spread = (squares - squared(x, y, z, radius) * share) * share;
        return spread > 0 ? spread : 0;
    }

    /** An empty region is next to everything. */
    double distanceSquared(UsageSphere place) {
        return count == 0 ? 0 : distanceSquared(place.x(), place.y(), place.z(), place.radius());
    }

    double distanceSquared(BlockCentroid other) {
        double scale = other.share;
        return count == 0 || other.count == 0
                ? 0
                : distanceSquared(other.x * scale, other.y * scale, other.z * scale, other.radius * scale);
    }

    private double distanceSquared(double toX, double toY, double toZ, double toRadius) {
        return squared(x * share - toX, y * share - toY, z * share - toZ, radius * share - toRadius);
    }

    private static double squared(double a, double b, double c, double d) {
        return a * a + b * b + c * c + d * d;
    }
}
