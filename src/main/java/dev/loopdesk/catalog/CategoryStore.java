package dev.loopdesk.catalog;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.Repository;

interface CategoryStore extends Repository<Category, String> {

    Category save(Category category);

    Optional<Category> findById(String id);

    List<Category> findByParentId(@Nullable String parentId);
}
