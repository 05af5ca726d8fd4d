@param java.util.List<example.site.Fortune> fortunes
<!doctype html><html><head><title>Fortunes</title></head><body><table>@for(var fortune : fortunes)<tr><td>${fortune.id()}</td><td>${fortune.message()}</td></tr>@endfor</table></body></html>
