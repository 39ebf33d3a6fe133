package dev.loopdesk.sla;

import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

@Entity
public class BusinessCalendar extends ConfigurationEntity {

    @Schema(name = "Calendar")
    public record View(
            String id, String name, String timezone, Map<String, List<List<String>>> hours, List<String> holidays) {}

    private String name = "";
    private String timezone = "UTC";

    @JdbcTypeCode(SqlTypes.JSON)
    private Map<String, List<List<String>>> hours = Map.of();

    private List<String> holidays = List.of();

    void change(String newName, ZoneId zone, Map<String, List<List<String>>> week, List<String> days) {
        name = newName;
        timezone = zone.getId();
        hours = week;
        holidays = days;
    }

    WorkingTime workingTime() {
        return new WorkingTime(ZoneId.of(timezone), OpeningHours.read(hours), Holidays.among(holidays));
    }

    View view() {
        return new View(getId(), name, timezone, hours, holidays);
    }
}
