package dev.loopdesk.plugin;

import dev.loopdesk.platform.database.ConfigurationCache;
import dev.loopdesk.platform.database.Owned;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketPanels;
import jakarta.persistence.Entity;
import java.util.List;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Component;

/** What a plugin last had to show on a ticket. It is stored, so that opening the ticket runs nothing. */
@Entity
class PluginPanel extends Owned {

    interface Store extends Repository<PluginPanel, String> {
        PluginPanel save(PluginPanel panel);

        @Query("from PluginPanel where ticketId = ?1 order by id")
        List<PluginPanel> on(String ticketId);
    }

    @Component
    record Shown(Store panels, ConfigurationCache cache) implements TicketPanels {

        @Override
        public List<Panel> of(Ticket ticket) {
            List<Plugin> enabled = cache.rows(Plugin.class, "where enabled");
            return enabled.isEmpty()
                    ? List.of()
                    : panels.on(ticket.getId()).stream()
                            .flatMap(panel -> enabled.stream()
                                    .filter(panel::isOf)
                                    .map(plugin -> new Panel(plugin.manifest().title(), panel.lines)))
                            .toList();
        }
    }

    private String pluginId;

    @SuppressWarnings("UnusedVariable") // Only queried.
    private String ticketId;

    @JdbcTypeCode(SqlTypes.JSON)
    private List<TicketPanels.Line> lines = List.of();

    protected PluginPanel() {}

    PluginPanel(String pluginId, String ticketId) {
        this.pluginId = pluginId;
        this.ticketId = ticketId;
    }

    boolean isOf(Plugin plugin) {
        return pluginId.equals(plugin.getId());
    }

    void show(List<TicketPanels.Line> newLines) {
        lines = newLines;
    }
}
