package dev.loopdesk.forge.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All pages of a list. It is empty, and keeps its entity tag, when the forge says that nothing changed. */
public record Listing<T>(List<T> items, @Nullable String etag) {}
