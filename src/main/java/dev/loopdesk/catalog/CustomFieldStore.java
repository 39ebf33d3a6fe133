package dev.loopdesk.catalog;

import java.util.Optional;
import org.springframework.data.repository.Repository;

interface CustomFieldStore extends Repository<CustomField, String> {

    CustomField save(CustomField field);

    Optional<CustomField> findById(String id);
}
