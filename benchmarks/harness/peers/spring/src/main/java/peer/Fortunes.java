package peer;

import org.springframework.data.jpa.repository.JpaRepository;

interface Fortunes extends JpaRepository<Fortune, Integer> {}
