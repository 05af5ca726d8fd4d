@param String text
<p class="card">${text}</p>
