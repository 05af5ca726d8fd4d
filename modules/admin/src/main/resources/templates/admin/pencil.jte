@import static dev.reinhardt.i18n.I18n.text
@param String url
@param String column
@param String row
@if(!url.isEmpty())<a class="pencil" href="${url}" aria-label="${text("Edit")}: ${column}, ${row}"></a>@endif
