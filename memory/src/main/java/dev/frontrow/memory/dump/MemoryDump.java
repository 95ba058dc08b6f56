package dev.frontrow.memory.dump;

import dev.frontrow.memory.allocation.MemoryBlock;
import dev.frontrow.memory.allocation.ResourceAllocation;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.PriorityLevels;
import dev.frontrow.memory.policy.Suballocation;
import dev.frontrow.text.Json;
import java.util.ArrayList;
import java.util.List;

/** Writes the blocks and their resources as JSON. */
public final class MemoryDump {
    private MemoryDump() {}

    /** The statistics are written as they come. */
    public static String json(Record statistics, List<Block> blocks, long frame) {
        var described = new ArrayList<Object>();
        for (Block block : blocks) {
            var resources = new ArrayList<Object>();
            for (Suballocation member : block.members()) {
                var allocation = (ResourceAllocation) member;
                resources.add(Json.object(
                        "name", allocation.hints().name(),
                        "kind", allocation.hints().kind(),
                        "group", allocation.hints().group(),
                        "offset", allocation.binding().offset(),
                        "bytes", allocation.size(),
                        "demand", PriorityLevels.priority(allocation.level(frame))));
            }
            described.add(Json.object(
                    "memory",
                    "0x" + Long.toHexString(((MemoryBlock) block).deviceMemory()),
                    "heap",
                    block.isDeviceLocal() ? "video" : "host",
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
}
