package dev.loopdesk.forge;

import dev.loopdesk.forge.client.Forge;
import java.util.function.Function;

/** Puts a question to the repository that an issue is in. */
interface ForgeLookup {

    <T> T ask(Function<Forge, T> question);
}
