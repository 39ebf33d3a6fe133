package dev.loopdesk.plugin;

import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.Cause;
import dev.loopdesk.ticket.PluginEdits;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketPanels;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;

/** Applies to the ticket what a plugin asked for during a run that succeeded. */
@Component
class PluginActions {

    private final PluginEdits edits;
    private final PluginPanel.Store panels;

    PluginActions(PluginEdits edits, PluginPanel.Store panels) {
        this.edits = edits;
        this.panels = panels;
    }

    void apply(Plugin plugin, String ticketId, List<HostFunctions.Action> actions) {
        if (actions.isEmpty()) {
            return;
        }
        Ticket ticket = edits.lock(ticketId);
        Cause cause = Cause.by(new Actor(null, plugin.manifest().title(), Actor.Kind.PLUGIN));
        List<TicketPanels.Line> lines = new ArrayList<>();
        for (HostFunctions.Action action : actions) {
            switch (action.kind()) {
                case NOTE, REPLY ->
                    edits.write(ticket, cause, action.first(), action.kind() == Manifest.Permission.NOTE);
                case TAG -> edits.addTag(ticket, cause, action.first());
                case FIELD -> edits.setField(ticket, cause, action.first(), action.second());
                case PANEL ->
                    lines.add(new TicketPanels.Line(
                            Text.storable(action.first(), 60), Text.storable(action.second(), 500)));
            }
        }
        if (!lines.isEmpty()) {
            panels.on(ticketId).stream()
                    .filter(panel -> panel.isOf(plugin))
                    .findFirst()
                    .orElseGet(() -> panels.save(new PluginPanel(plugin.getId(), ticketId)))
                    .show(lines);
        }
    }
}
