package dev.loopdesk.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.database.ConfigurationCache;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Looks up the tree of categories, types and items, from memory. */
@Component
public class Categories {

    private final ConfigurationCache cache;

    Categories(ConfigurationCache cache) {
        this.cache = cache;
    }

    public List<Category> all() {
        return cache.rows(Category.class, "order by sortOrder, name");
    }

    public Optional<Category> findById(String id) {
        return all().stream().filter(node -> node.getId().equals(id)).findFirst();
    }

    /** The path to every node, each followed by those beneath it. */
    public List<Classification> tree() {
        Map<String, List<Category>> byParent =
                all().stream().collect(Collectors.groupingBy(node -> requireNonNullElse(node.parentId(), "")));
        return beneath(Classification.NONE, "", byParent).toList();
    }

    public Classification pathTo(Category node) {
        return Optional.ofNullable(node.parentId())
                .flatMap(this::findById)
                .map(this::pathTo)
                .orElse(Classification.NONE)
                .then(node);
    }

    /** The deepest id decides, and those above it must lie on its path. {@code categoryId} alone may name any node. */
    public Classification resolve(@Nullable String categoryId, @Nullable String typeId, @Nullable String itemId) {
        Classification path = Classification.NONE;
        String[] ids = {categoryId, typeId, itemId};
        List<Category.Level> levels = List.of(Category.Level.values());
        for (int depth = 0; depth < ids.length; depth++) {
            if (StringUtils.hasText(ids[depth])) {
                Category.Level level = levels.get(depth);
                Classification deeper = findById(ids[depth].strip())
                        .filter(node -> level == Category.Level.CATEGORY || node.level() == level)
                        .map(this::pathTo)
                        .filter(found -> !found.isArchived())
                        .orElseThrow(() -> Refused.invalid(
                                level.key() + "_id", "There is no such %s, or it is archived.".formatted(level.key())));
                if (!deeper.ids().containsAll(path.ids())) {
                    throw Refused.invalid(
                            level.key() + "_id",
                            "%s does not belong to %s.".formatted(deeper.leaf().name(), path.label()));
                }
                path = deeper;
            }
        }
        return path;
    }

    private static Stream<Classification> beneath(
            Classification path, String id, Map<String, List<Category>> byParent) {
        return byParent.getOrDefault(id, List.of()).stream()
                .flatMap(node ->
                        Stream.concat(Stream.of(path.then(node)), beneath(path.then(node), node.getId(), byParent)));
    }
}
