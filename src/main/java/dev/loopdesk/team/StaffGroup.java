package dev.loopdesk.team;

import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.util.List;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

@Entity
public class StaffGroup extends ConfigurationEntity {

    @Schema(name = "Group")
    public record View(String id, String name, List<Scope> scope, List<String> memberIds) {}

    private String name = "";

    @JdbcTypeCode(SqlTypes.JSON)
    private List<Scope> scope = List.of();

    private List<String> memberIds = List.of();

    void change(String newName, List<Scope> newScope, List<String> members) {
        name = newName;
        scope = newScope;
        memberIds = members;
    }

    View view() {
        return new View(getId(), name, scope, memberIds);
    }
}
