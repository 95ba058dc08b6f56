package dev.frontrow.memory;

/**
 * Tells a {@linkplain GpuAllocator#onPressure listener} that the memory pressure has changed.
 *
 * @param pressure the new level
 * @param budget the bytes that the allocator may use, as in {@link GpuAllocator#budget}
 * @param wantedBytes the bytes that would be in video memory if it were unlimited, as in {@link GpuAllocator#wantedBytes}
 * @param neededBytes the part of {@code wantedBytes} that is in blocks that are seen or pinned
 */
public record PressureEvent(Pressure pressure, long budget, long wantedBytes, long neededBytes) {}
