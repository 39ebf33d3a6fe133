package dev.loopdesk.forge;

import dev.loopdesk.forge.client.Forge;
import java.util.function.Function;

/** Runs a call against the repository that an issue is in. */
interface ForgeLookup {

    <T> T ask(Function<Forge, T> question);
}
