package dev.frontrow.memory;

import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.PriorityLevels;
import dev.frontrow.memory.policy.Suballocation;
import dev.frontrow.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Describes the blocks to people and to tools. */
final class MemoryDump {
    private MemoryDump() {}

    static MemoryStatistics.Bands bands(List<Block> blocks, boolean video, long frame) {
        long[] bytes = new long[5];
        for (Block block : blocks) {
            if (block.isVideo() == video) {
                int level = block.level(frame);
                int band = level == PriorityLevels.TOP
                        ? 0
                        : level >= PriorityLevels.SEEN ? 1 : level >= PriorityLevels.EXPECTED ? 2 : 3;
                bytes[level == PriorityLevels.EMPTY ? 4 : band] += block.size();
            }
        }
        return new MemoryStatistics.Bands(bytes[0], bytes[1], bytes[2], bytes[3], bytes[4]);
    }

    static String json(MemoryStatistics statistics, List<Block> blocks, long frame) {
        var described = new ArrayList<Object>();
        for (Block block : blocks) {
            var resources = new ArrayList<Object>();
            for (Suballocation member : block.members()) {
                var allocation = (ResourceAllocation) member;
                resources.add(Json.object(
                        "name", allocation.tag.name(),
                        "kind", allocation.tag.kind,
                        "group", allocation.tag.group,
                        "offset", allocation.binding().offset(),
                        "bytes", allocation.size(),
                        "demand", PriorityLevels.priority(allocation.level(frame))));
            }
            described.add(Json.object(
                    "memory",
                    "0x" + Long.toHexString(((MemoryBlock) block).range.memory()),
                    "heap",
                    block.isVideo() ? "video" : "host",
                    "bytes",
                    block.size(),
                    "demand",
                    PriorityLevels.priority(block.level(frame)),
                    "priority",
                    PriorityLevels.priority(block.sentLevel()),
                    "resources",
                    resources));
        }
        return Json.write(Json.object("version", 1, "frame", frame, "statistics", statistics, "blocks", described));
    }

    static String size(long bytes) {
        return bytes < 1 << 20
                ? String.format(Locale.ROOT, "%.1f KiB", bytes / 1024.0)
                : String.format(Locale.ROOT, "%.1f MiB", bytes / 1048576.0);
    }
}
