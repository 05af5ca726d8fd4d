@param String name
@param java.util.List<example.site.Article> articles
<!doctype html><html><head><title>Articles</title></head><body><p>${name}</p><table>@for(var article : articles)<tr><td>${article.title()}</td><td>${article.author().get().name()}</td></tr>@endfor</table></body></html>
