package dev.frontrow.memory.dump;

import dev.frontrow.memory.allocation.ByteSizes;
import dev.frontrow.memory.allocation.ResourceAllocation;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.PriorityLevels;
import dev.frontrow.memory.policy.Suballocation;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Draws the blocks as SVG, hottest first. Each resource has the colour of its own demand, so mixed blocks stand out. */
public final class SvgDump {
    private static final int WIDTH = 1200;
    private static final int MARGIN = 12;
    private static final int ROW = 26;
    private static final int ROWS_WANTED = 30;
    private static final int GAP = 3;

    private final StringBuilder body = new StringBuilder();
    private final double scale;
    private final long frame;
    private double x;
    private int y = MARGIN;

    private SvgDump(double scale, long frame) {
        this.scale = scale;
        this.frame = frame;
    }

    /** The whole SVG document. */
    public static String svg(List<Block> blocks, long frame) {
        long total = blocks.stream().mapToLong(Block::size).sum();
        long largest = blocks.stream().mapToLong(Block::size).max().orElse(1);
        var picture = new SvgDump((WIDTH - 2.0 * MARGIN) / Math.max(total / ROWS_WANTED, largest), frame);
        picture.legend();
        picture.heap(
                "Video memory", blocks.stream().filter(Block::isDeviceLocal).toList());
        picture.heap(
                "Host memory", blocks.stream().filter(b -> !b.isDeviceLocal()).toList());
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + WIDTH + "\" height=\"" + picture.y
                + "\" font-family=\"sans-serif\" font-size=\"14\">\n<rect width=\"" + WIDTH + "\" height=\"" + picture.y
                + "\" fill=\"#14161c\"/>\n" + picture.body + "</svg>\n";
    }

    private void legend() {
        caption("Demand from 0 to 1. The bar above a block is the block's own; grey is unused.");
        for (int level = 0; level <= PriorityLevels.TOP; level++) {
            rectangle(MARGIN + level * 12, y, 12, 12, color(level), "");
        }
        y += ROW;
    }

    private void heap(String title, List<Block> blocks) {
        long bytes = blocks.stream().mapToLong(Block::size).sum();
        caption(title + ": " + blocks.size() + " blocks, " + ByteSizes.format(bytes));
        x = MARGIN;
        blocks.stream()
                .sorted(Comparator.comparingInt(block -> -block.level(frame)))
                .forEachOrdered(this::block);
        y += ROW + MARGIN;
    }

    private void block(Block block) {
        double width = Math.max(1, block.size() * scale);
        if (x > MARGIN && x + width > WIDTH - MARGIN) {
            x = MARGIN;
            y += ROW;
        }
        rectangle(x, y, width, 4, color(block.level(frame)), "");
        rectangle(x, y + 5, width, ROW - 10, "#3a3d46", "");
        for (Suballocation member : block.members()) {
            var allocation = (ResourceAllocation) member;
            long offset = allocation.binding().start();
            String label = allocation.hints().name() + ", " + ByteSizes.format(member.size());
            rectangle(x + offset * scale, y + 5, member.size() * scale, ROW - 10, color(member.level(frame)), label);
        }
        x += width + GAP;
    }

    private void caption(String text) {
        body.append("<text x=\"" + MARGIN + "\" y=\"" + (y + 14) + "\" fill=\"#e8e8e8\">" + text + "</text>\n");
        y += ROW;
    }

    private void rectangle(double left, int top, double width, int height, String fill, String label) {
        body.append(String.format(
                Locale.ROOT,
                "<rect x=\"%.2f\" y=\"%d\" width=\"%.2f\" height=\"%d\" fill=\"%s\">%s</rect>\n",
                left,
                top,
                width,
                height,
                fill,
                label.isEmpty() ? "" : "<title>" + escape(label) + "</title>"));
    }

    /** From dark blue through orange to pale yellow, so that it reads by lightness too. */
    private static String color(int level) {
        double t = PriorityLevels.priority(level);
        return String.format(
                "#%02x%02x%02x",
                (int) (30 + 225 * Math.min(1, t * 1.4)), (int) (50 + 190 * t * t), (int) (150 - 380 * t * (1 - t)));
    }

    private static String escape(String text) {
        var escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            // XML 1.0 has no way to write these at all.
            boolean forbidden = c < ' ' || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF;
            if (forbidden || c == '<' || c == '>' || c == '&') {
                escaped.append("&#").append(forbidden ? 0xFFFD : c).append(';');
            } else {
                escaped.appendCodePoint(c);
            }
        });
        return escaped.toString();
    }
}
