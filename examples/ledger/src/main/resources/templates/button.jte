@import dev.reinhardt.middleware.security.Csrf
@param String label
@param String url
<form class="inline" method="post" action="${url}">${Csrf.field()}<button class="quiet">${label}</button></form>
