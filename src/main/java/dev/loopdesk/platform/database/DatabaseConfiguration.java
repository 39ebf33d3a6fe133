package dev.loopdesk.platform.database;

import dev.loopdesk.platform.DataDirectory;
import dev.loopdesk.platform.Install;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.hibernate.Interceptor;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.jpa.boot.spi.IntegratorProvider;
import org.hibernate.jpa.boot.spi.JpaSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.jdbc.JdbcConnectionDetails;
import org.springframework.boot.autoconfigure.orm.jpa.HibernatePropertiesCustomizer;
import org.springframework.boot.autoconfigure.transaction.TransactionManagerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.orm.jpa.JpaTransactionManager;

@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {

    @Bean
    JdbcConnectionDetails database(Install install, DataDirectory data) throws IOException, SQLException {
        Optional<String> url = install.text("DATABASE_URL");
        return url.isPresent() ? DatabaseUrl.parse(url.get()) : new EmbeddedDatabase(data);
    }

    /** Otherwise code that steps out of a transaction keeps one persistence context, and reads stale rows from it. */
    @Bean
    TransactionManagerCustomizer<JpaTransactionManager> noContextWithoutTransaction() {
        return manager ->
                manager.setTransactionSynchronization(JpaTransactionManager.SYNCHRONIZATION_ON_ACTUAL_TRANSACTION);
    }

    /**
     * We assign ids ourselves, so without this Hibernate would query whether a cached entity that a ticket refers to is
     * stored.
     */
    @Bean
    HibernatePropertiesCustomizer knownToBeStored() {
        return properties -> properties.put(AvailableSettings.INTERCEPTOR, new Interceptor() {
            @Override
            public @Nullable Boolean isTransient(Object entity) {
                return entity instanceof Owned row ? row.isNew() : null;
            }
        });
    }

    @Bean
    HibernatePropertiesCustomizer rulesForEveryEntity() {
        var scope = new OrganizationScope();
        IntegratorProvider provider = () -> List.of(scope, new ChangedColumnsOnly());
        return properties -> {
            properties.put(JpaSettings.INTEGRATOR_PROVIDER, provider);
            properties.put(AvailableSettings.STATEMENT_INSPECTOR, scope);
        };
    }
}
