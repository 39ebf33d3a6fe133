@import java.time.Instant
@import java.time.ZoneOffset
@import java.time.format.DateTimeFormatter
@import java.util.Locale
@param Instant at
@param boolean relative = false
!{var format = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm 'UTC'", Locale.ENGLISH);}<%--
No line break may stand before or after the element, as it is used inside sentences.
--%><time datetime="${at.toString()}"
    data-relative="${relative ? "true" : null}">${format.format(at.atZone(ZoneOffset.UTC))}</time>