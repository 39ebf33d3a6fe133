package dev.loopdesk.platform.files;

import dev.loopdesk.platform.DataDirectory;
import dev.loopdesk.platform.Install;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class FileStoreConfiguration {

    @Bean
    FileStore fileStore(Install install, DataDirectory data, Clock clock) {
        return new OutsideTransactions(
                install.text("S3_BUCKET").isPresent()
                        ? Bucket.of(install, clock)
                        : new Folder(data.resolve("attachments")));
    }
}
