package dev.loopdesk.catalog;

import java.util.List;
import java.util.Optional;
import org.springframework.data.repository.Repository;

interface StatusStore extends Repository<Status, String> {

    Status save(Status status);

    Optional<Status> findById(String id);

    List<Status> findAll();
}
