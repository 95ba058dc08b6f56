package dev.frontrow.simulator;

/**
 * Half of a queue family ownership transfer, as a barrier recorded it. A release and its acquire are equal.
 *
 * @param resource the {@code VkImage} or {@code VkBuffer}
 * @param fromFamily the family that gives it up
 * @param toFamily the family that takes it
 * @param oldLayout 0 for a buffer
 * @param newLayout 0 for a buffer
 */
public record OwnershipTransfer(long resource, int fromFamily, int toFamily, int oldLayout, int newLayout) {}
