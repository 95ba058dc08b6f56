package dev.frontrow.render.font;

/**
 * Fills closed paths, with the exact area that they cover of each pixel.
 *
 * <p>An edge covers all that lies to its right, and one that runs the other way takes that back. Each piece of an edge
 * within one pixel notes how it changes the coverage there and in the next pixel, and a running sum along the row gives
 * the result.
 */
final class OutlineRasterizer implements Outline.Lines {
    private final GlyphImage image;
    private final int stride;
    private final float[] changes;

    private OutlineRasterizer(GlyphImage image) {
        this.image = image;
        stride = image.width + 2;
        changes = new float[stride * image.height];
    }

    /** The outline is in pixels, with Y down. */
    static GlyphImage fill(Outline outline) {
        GlyphImage image = outline.newImage(0);
        var rasterizer = new OutlineRasterizer(image);
        outline.flatten(true, rasterizer);
        for (int y = 0; y < image.height; y++) {
            float sum = 0;
            for (int x = 0; x < image.width; x++) {
                sum += rasterizer.changes[y * rasterizer.stride + x];
                image.coverage[y * image.width + x] = Math.min(1, Math.abs(sum));
            }
        }
        return image;
    }

    @Override
    public void add(float fromX, float fromY, float toX, float toY) {
        float top = Math.max(0, Math.min(fromY, toY) - image.top);
        float bottom = Math.min((float) image.height, Math.max(fromY, toY) - image.top);
        double slope = (double) (toX - fromX) / (toY - fromY);
        while (top < bottom) {
            int row = (int) top;
            float next = Math.min(row + 1f, bottom);
            float enters = column(fromX + slope * (top + image.top - fromY));
            float leaves = column(fromX + slope * (next + image.top - fromY));
            addToRow(row, Math.min(enters, leaves), Math.max(enters, leaves), Math.copySign(next - top, toY - fromY));
            top = next;
        }
    }

    private float column(double x) {
        return (float) Math.max(0, Math.min(x - image.left, image.width));
    }

    private void addToRow(int row, float left, float right, float height) {
        float from = left;
        do {
            int column = (int) from;
            float to = Math.min(column + 1f, right);
            float piece = right > left ? height * (to - from) / (right - left) : height;
            float middle = (from + to) / 2 - column;
            changes[row * stride + column] += piece * (1 - middle);
            changes[row * stride + column + 1] += piece * middle;
            from = to;
        } while (from < right);
    }
}
