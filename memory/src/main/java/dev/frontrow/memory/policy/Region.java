package dev.frontrow.memory.policy;

/**
 * Where the members of a block are used: the mean and the spread of their places.
 *
 * <p>A radius counts as a fourth coordinate. That puts a resource used all over the world far from any local one, even
 * when their centres agree.
 */
final class Region {
    private int count;
    private double x;
    private double y;
    private double z;
    private double radius;
    private double squares;

    void count(Place place, int sign) {
        count += sign;
        x += sign * place.x();
        y += sign * place.y();
        z += sign * place.z();
        radius += sign * place.radius();
        squares += sign * squared(place.x(), place.y(), place.z(), place.radius());
    }

    void clear() {
        count = 0;
        x = y = z = radius = squares = 0;
    }

    /** The mean square of the members' distances from their middle. */
    double spreadSquared() {
        return count == 0 ? 0 : Math.max(0, (squares - squared(x, y, z, radius) / count) / count);
    }

    /** An empty region is next to everything. */
    double distanceSquared(Place place) {
        if (count == 0) {
            return 0;
        }
        double share = 1.0 / count;
        return squared(
                x * share - place.x(), y * share - place.y(), z * share - place.z(), radius * share - place.radius());
    }

    double distanceSquared(Region other) {
        if (other.count == 0) {
            return 0;
        }
        double share = 1.0 / other.count;
        return distanceSquared(
                new Place((float) (other.x * share), (float) (other.y * share), (float) (other.z * share), (float)
                        (other.radius * share)));
    }

    private static double squared(double a, double b, double c, double d) {
        return a * a + b * b + c * c + d * d;
    }
}
